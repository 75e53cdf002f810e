package org.titrate.cli.simulate;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;
import org.titrate.formats.text.PrintableText;

/** The files that a run writes. They are checked before it starts, since it may be long. */
public final class OutputFiles {
  private OutputFiles() {}

  public static void check(List<Path> inputs, @Nullable Path... outputs) throws IOException {
    List<Path> taken = new ArrayList<>(inputs);
    for (Path output : outputs) {
      if (output != null) {
        check(output, taken);
        taken.add(output);
      }
    }
  }

  private static void check(Path output, List<Path> taken) throws IOException {
    Path folder = output.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(output)) {
      throw fault(output, "this is a folder; name a file");
    }
    if (!Files.isDirectory(folder)) {
      throw fault(output, "its folder does not exist");
    }
    if (!Files.isWritable(Files.exists(output) ? output : folder)) {
      throw fault(output, "permission denied");
    }
    for (Path other : taken) {
      boolean sameName =
          other.toAbsolutePath().normalize().equals(output.toAbsolutePath().normalize());
      if (sameName
          || (Files.exists(output) && Files.exists(other) && Files.isSameFile(other, output))) {
        throw fault(output, "this run already uses that file; name another");
      }
    }
  }

  public static void write(Path file, String text, PrintWriter err) throws IOException {
    Files.writeString(file, text);
    err.println("Wrote " + PrintableText.of(file.toString()));
  }

  private static BadInputException fault(Path file, String what) {
    return new BadInputException(PrintableText.of(file.toString()) + ": " + what);
  }
}
