package org.trapeze.natives.presets;

import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.tools.Info;
import org.bytedeco.javacpp.tools.InfoMap;
import org.bytedeco.javacpp.tools.InfoMapper;

/** Binds METIS 5's nested dissection. With indices other than 32-bit, the binding won't compile. */
@Properties(
    value = @Platform(include = "metis.h", link = "metis@.5"),
    global = "org.trapeze.natives.generated.metis")
public class MetisPreset implements InfoMapper {
  @Override
  public void map(InfoMap infoMap) {
    infoMap
        .put(
            new Info("metis.h")
                .linePatterns(
                    "#ifdef _WINDLL", "#endif",
                    ".* METIS_NodeND\\(.*", ".*;",
                    ".*Return codes.*", ".*rstatus_et;"))
        .put(new Info("_WINDLL", "defined(__cdecl)").define(false))
        .put(new Info("idx_t").valueTypes("int").pointerTypes("int[]"));
  }
}
