package org.titrate.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every link within the manual leads to a file that exists, and to a heading that it has. */
class DocLinksTest {
  @ParameterizedTest
  @MethodSource("org.titrate.cli.DocPage#all")
  void linksLeadSomewhere(DocPage page) {
    assertThat(page.brokenLinks()).as("broken links in %s", page).isEmpty();
  }

  @Test
  void aMissingFileOrHeadingIsFound(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("other.md"),
        """
        # How `--as-of` dates, and why
        ## Twice
        ## Twice
        ```sh
        # a comment
        ```
        """);
    Path page =
        Files.writeString(
            folder.resolve("page.md"),
            """
            ## 1. Here
            [a](#1-here) [b](other.md) [c](other.md#how---as-of-dates-and-why) [d](other.md#twice-1)
            [e](https://example.org/#top) ![f](lost.png) [g](#twice) [h](other.md#twice-2)
            [i](other.md#a-comment) [j](lost.md#twice)
            """);

    assertThat(DocPage.read(page).brokenLinks())
        .containsExactly(
            "lost.png", "#twice", "other.md#twice-2", "other.md#a-comment", "lost.md#twice");
  }
}
