package org.titrate.design.api;

import java.util.List;
import java.util.ServiceLoader;

/** The registered designs. */
public final class DesignKinds {
  private static final List<DesignKind> ALL =
      ServiceLoader.load(DesignKind.class, DesignKind.class.getClassLoader()).stream()
          .map(ServiceLoader.Provider::get)
          .toList();

  private DesignKinds() {}

  /** In the order of registration. */
  public static List<DesignKind> all() {
    return ALL;
  }

  /** Throws {@link IllegalArgumentException} if no design has this kind. */
  public static DesignKind of(String kind) {
    for (DesignKind one : ALL) {
      if (one.kind().equals(kind)) {
        return one;
      }
    }
    throw new IllegalArgumentException("design.kind: this release has no design \"" + kind + "\"");
  }
}
