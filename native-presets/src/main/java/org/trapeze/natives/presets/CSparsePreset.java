package org.trapeze.natives.presets;

import org.bytedeco.javacpp.annotation.Platform;
import org.bytedeco.javacpp.annotation.Properties;
import org.bytedeco.javacpp.tools.Info;
import org.bytedeco.javacpp.tools.InfoMap;
import org.bytedeco.javacpp.tools.InfoMapper;

/** Binds the real, 32-bit part of CXSparse. The library is LGPL: it is linked, never copied. */
@Properties(
    value =
        @Platform(
            include = "cs.h",
            includepath = "/usr/include/suitesparse",
            define = "NCOMPLEX",
            link = "cxsparse@.3"),
    target = "org.trapeze.natives.generated",
    global = "org.trapeze.natives.generated.cxsparse")
public class CSparsePreset implements InfoMapper {
  @Override
  public void map(InfoMap infoMap) {
    infoMap
        .put(
            new Info("cs.h")
                .linePatterns("typedef struct cs_di_sparse.*", ".*version of CXSparse.*"))
        .put(new Info("cs_di_load", "cs_di_fkeep").skip())
        .put(
            new Info("CS_FLIP", "CS_UNFLIP", "CS_MARKED", "CS_MARK", "CS_CSC", "CS_TRIPLET")
                .skip());
  }
}
