package org.titrate.formats.table;

import java.util.List;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;

/** Formats that people send and that are not read, each with the way to convert it. */
final class UnreadFormats {
  private static final String UNPACK = "unpack it, and send the table itself";
  private static final String FROM_SAS =
      "export it with PROC EXPORT as CSV, or with the XPORT engine";
  private static final String FROM_R = "read it in R, and write it with write.csv";
  private static final String FROM_SOURCE = "export the table from its source as CSV or xlsx";

  /** {@code start} matches the file's first bytes, taken a character each. */
  private record Format(Pattern start, String name, String advice) {
    Format(String start, String name, String advice) {
      this(Pattern.compile(start, Pattern.DOTALL), name, advice);
    }
  }

  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "\\xD0\\xCF\\x11\\xE0",
              "an old .xls workbook, or one with a password",
              "save it as xlsx or CSV, with none"),
          new Format(
              "PK\\x03\\x04.{26}mimetypeapplication/vnd\\.oasis",
              "an OpenDocument (.ods) file",
              "save it as xlsx or CSV"),
          new Format("\\x00{12}\\xC2\\xEA\\x81\\x60", "a SAS data set (.sas7bdat)", FROM_SAS),
          new Format(
              "\\*\\*COMPRESSED\\*\\*|LIB CONTROL",
              "a SAS CPORT file, not XPORT",
              "restore it with PROC CIMPORT, then " + FROM_SAS),
          new Format("\\$FL[23]@", "an SPSS data file (.sav)", "save it from SPSS as CSV or xlsx"),
          new Format(
              ".{40}ASCII SPSS PORT FILE",
              "an SPSS portable file (.por)",
              "save it from SPSS as CSV or xlsx"),
          new Format(
              "<stata_dta>|[\\x6E-\\x73][\\x01\\x02]\\x01\\x00",
              "a Stata data file (.dta)",
              "write it as CSV with \"export delimited\""),
          new Format(
              "RD[AXB][23]\\n|[XB]\\n\\x00\\x00\\x00[\\x02\\x03]",
              "an R data file (.rds or .RData)",
              FROM_R),
          new Format("PAR1\\x15", "a Parquet file", FROM_SOURCE),
          new Format("ARROW1\\x00|FEA1\\x00", "an Arrow (Feather) file", FROM_SOURCE),
          new Format("SQLite format 3\\x00", "an SQLite database", FROM_SOURCE),
          new Format(".{4}Standard (Jet|ACE) DB", "an Access database", FROM_SOURCE),
          new Format("%PDF-", "a PDF document", FROM_SOURCE),
          new Format("\\{\\\\rtf", "an RTF document", FROM_SOURCE),
          new Format("\\x89PNG|\\xFF\\xD8\\xFF|II\\*\\x00|MM\\x00\\*", "an image", FROM_SOURCE),
          new Format("\\x1F\\x8B", "compressed twice with gzip", UNPACK),
          new Format("BZh\\d1AY&SY", "compressed with bzip2", UNPACK),
          new Format("\\xFD7zXZ", "compressed with xz", UNPACK),
          new Format("\\x28\\xB5\\x2F\\xFD", "compressed with Zstandard", UNPACK),
          new Format("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK),
          new Format("Rar!\\x1A", "a RAR archive", UNPACK),
          new Format(".{257}ustar[\\x00 ]", "a tar archive", UNPACK),
          new Format("(\\xEF\\xBB\\xBF)?\\s*+(?=<).*<ODM[\\s>]", "CDISC ODM XML", FROM_SOURCE),
          new Format(
              "(\\xEF\\xBB\\xBF)?\\s*+<(?i:\\?xml|!doctype|html|table)",
              "a web page or XML",
              "open it and save it as xlsx or CSV"));

  private UnreadFormats() {}

  /** Refuses a file that starts as one of these does. */
  static void refuse(String start) {
    for (Format format : FORMATS) {
      if (format.start().matcher(start).lookingAt()) {
        throw new BadInputException("this is " + format.name() + "; " + format.advice());
      }
    }
  }
}
