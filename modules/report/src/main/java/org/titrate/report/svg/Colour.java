package org.titrate.report.svg;

import java.util.HexFormat;

/** The colours. The hues are Okabe and Ito's, which colour-blind readers can tell apart. */
public final class Colour {
  public static final String TEXT = "#1b2430";
  public static final String MUTED = "#566170";
  public static final String RULE = "#a9b1bc";
  public static final String GRID = "#e3e7ec";
  public static final String WASH = "#f3f5f8";
  public static final String PAPER = "#ffffff";
  public static final String TOXICITY = "#c44e00";
  public static final String EFFICACY = "#0072b2";
  public static final String CHOSEN = "#00785a";

  private static final String[] SERIES = {
    "#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#7b68b5", "#8c7b2e"
  };

  private Colour() {}

  public static String series(int index) {
    return SERIES[index % SERIES.length];
  }

  /** {@code colour} thinned with white: 0 is white, 1 the colour itself. */
  public static String tint(String colour, double strength) {
    byte[] channels = HexFormat.of().parseHex(colour, 1, 7);
    double share = Math.max(0, Math.min(1, strength));
    for (int i = 0; i < channels.length; i++) {
      channels[i] = (byte) Math.round(255 - (255 - Byte.toUnsignedInt(channels[i])) * share);
    }
    return "#" + HexFormat.of().formatHex(channels);
  }
}
