package org.trapeze;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * The distinct names of the rows or of the columns. The first {@code numbered} are a prefix and
 * their index, and take no memory; the others are listed.
 */
final class Names {
  static final int ABSENT = -1;

  private static final Pattern NUMBER = Pattern.compile("0|[1-9][0-9]{0,9}");

  private final String kind;
  private final String prefix;
  private final int numbered;
  private final List<String> listed = new ArrayList<>();
  private final Map<String, Integer> indexOfListed = new HashMap<>();

  Names(String kind, String prefix, int numbered) {
    this.kind = kind;
    this.prefix = prefix;
    this.numbered = numbered;
  }

  Names empty() {
    return new Names(kind, prefix, 0);
  }

  Names copy() {
    Names copy = new Names(kind, prefix, numbered);
    copy.listed.addAll(listed);
    copy.indexOfListed.putAll(indexOfListed);
    return copy;
  }

  int size() {
    return numbered + listed.size();
  }

  String get(int index) {
    return index < numbered ? prefix + index : listed.get(index - numbered);
  }

  int indexOf(String name) {
    if (numbered > 0 && name.startsWith(prefix)) {
      String digits = name.substring(prefix.length());
      if (NUMBER.matcher(digits).matches() && Long.parseLong(digits) < numbered) {
        return Integer.parseInt(digits);
      }
    }
    return indexOfListed.getOrDefault(name, ABSENT);
  }

  /** Returns a numbered name that is not in use. */
  String fresh() {
    int number = size();
    while (indexOf(prefix + number) != ABSENT) {
      number++;
    }
    return prefix + number;
  }

  void add(String name) {
    Objects.requireNonNull(name, () -> "the name of " + kind + " " + size() + " is null");
    int earlier = indexOf(name);
    if (earlier != ABSENT) {
      throw new IllegalArgumentException(
          kind + "s " + earlier + " and " + size() + " are both named \"" + name + "\"");
    }
    indexOfListed.put(name, size());
    listed.add(name);
  }
}
