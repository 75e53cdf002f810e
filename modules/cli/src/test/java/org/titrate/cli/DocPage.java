package org.titrate.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A Markdown page of the manual: its shell examples, links and headings. */
record DocPage(Path file, String text) {
  private static final Pattern EXAMPLE =
      Pattern.compile("(?ms)^```sh\n(.*?)^```(?:\\s*^```text\n(.*?)^```)?");
  private static final Pattern FENCED = Pattern.compile("(?ms)^```.*?^```");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:|mailto:)([^)\\s]+)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ +(.*?) *$");

  /** An {@code sh} block, and the {@code text} block straight after it, or "" if there is none. */
  record Example(String commands, String shown) {
    /**
     * The lines shown that {@code printed} does not have, whole and in order. Runs of spaces are
     * equal, and {@code ...} stands for anything left out.
     */
    List<String> linesMissingFrom(String printed) {
      List<String> lines = printed.lines().map(Example::squeezed).toList();
      Stream.Builder<String> missing = Stream.builder();
      int from = 0;
      for (String line : shown.lines().map(Example::squeezed).toList()) {
        if (line.isEmpty() || line.equals("...")) {
          continue;
        }
        Pattern wanted = Pattern.compile(Pattern.quote(line).replace("...", "\\E.*\\Q"));
        int at = from;
        while (at < lines.size() && !wanted.matcher(lines.get(at)).matches()) {
          at++;
        }
        if (at < lines.size()) {
          from = at + 1;
        } else {
          missing.add(line);
        }
      }
      return missing.build().toList();
    }

    private static String squeezed(String line) {
      return line.strip().replaceAll("\\s+", " ");
    }
  }

  static DocPage read(Path file) {
    try {
      return new DocPage(file, Files.readString(file).replace("\r\n", "\n"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The pages at the top of the checkout, such as the README, and those in {@code docs}. */
  static List<DocPage> all() throws IOException {
    try (Stream<Path> top = Files.list(CliRun.ROOT);
        Stream<Path> docs = Files.list(CliRun.ROOT.resolve("docs"))) {
      return Stream.concat(top, docs)
          .filter(file -> file.toString().endsWith(".md"))
          .sorted()
          .map(DocPage::read)
          .toList();
    }
  }

  List<Example> examples() {
    return EXAMPLE
        .matcher(text)
        .results()
        .map(match -> new Example(match.group(1), Objects.requireNonNullElse(match.group(2), "")))
        .toList();
  }

  /** The links within the project whose file, or whose heading in that file, does not exist. */
  List<String> brokenLinks() {
    return inProse(LINK).filter(link -> !resolves(link)).toList();
  }

  private boolean resolves(String link) {
    String[] parts = link.split("#", 2);
    Path target = parts[0].isEmpty() ? file : file.resolveSibling(parts[0]);
    return Files.exists(target) && (parts.length == 1 || read(target).anchors().contains(parts[1]));
  }

  /** The headings' anchors as GitHub makes them, which numbers a repeated heading. */
  private Set<String> anchors() {
    Set<String> anchors = new LinkedHashSet<>();
    Map<String, Integer> uses = new HashMap<>();
    for (String heading : inProse(HEADING).toList()) {
      String anchor =
          heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-');
      int earlier = uses.merge(anchor, 1, Integer::sum) - 1;
      anchors.add(earlier == 0 ? anchor : anchor + "-" + earlier);
    }
    return anchors;
  }

  private Stream<String> inProse(Pattern pattern) {
    Stream<MatchResult> matches = pattern.matcher(FENCED.matcher(text).replaceAll("")).results();
    return matches.map(match -> match.group(1));
  }

  @Override
  public String toString() {
    return String.valueOf(file.getFileName());
  }
}
