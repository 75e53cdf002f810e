package org.titrate.audit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.audit.Format1Trial.LINES;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;
import org.titrate.audit.Format1Trial;

/** Whatever is done to the events without the key is caught, and pinned on the right event. */
@PropertyDefaults(tries = 60)
@Tag("slow")
class TamperingTest {
  private Path scratch;
  private BundleFolder bundleFolder;

  @BeforeProperty
  void export() throws IOException {
    scratch = Files.createTempDirectory("tampering");
    bundleFolder = BundleFolder.with(Format1Trial.bundle(), scratch);
    assertThat(bundleFolder.verify().verified()).isTrue();
  }

  @AfterProperty
  void clean() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }

  @Provide
  Arbitrary<Integer> event() {
    return Arbitraries.integers().between(0, LINES.size() - 1);
  }

  @Property(seed = "1", tries = 200)
  void aChangedByte(
      @ForAll("event") int index,
      @ForAll @IntRange(max = 100_000) int place,
      @ForAll @IntRange(min = 1, max = 255) int bits) {
    List<byte[]> lines = new ArrayList<>(LINES);
    byte[] changed = lines.get(index).clone();
    changed[place % changed.length] ^= (byte) bits;
    lines.set(index, changed);
    assertCaughtAt(index, lines);
  }

  @Property(seed = "1")
  void aDroppedEvent(@ForAll("event") int index) {
    List<byte[]> lines = new ArrayList<>(LINES);
    lines.remove(index);
    assertCaughtAt(index, lines);
  }

  @Property(seed = "1")
  void aRepeatedEvent(@ForAll("event") int index) {
    List<byte[]> lines = new ArrayList<>(LINES);
    lines.add(index, lines.get(index));
    assertCaughtAt(index + 1, lines);
  }

  @Property(seed = "1")
  void twoSwappedEvents(@ForAll("event") int one, @ForAll("event") int other) {
    Assume.that(one != other);
    List<byte[]> lines = new ArrayList<>(LINES);
    Collections.swap(lines, one, other);
    assertCaughtAt(Math.min(one, other), lines);
  }

  @Property(seed = "1")
  void aLogCutBetweenEvents(@ForAll("event") int index) {
    assertCaughtAt(index, LINES.subList(0, index));
  }

  @Property(seed = "1")
  void aLogCutWithinAnEvent(
      @ForAll("event") int index, @ForAll @IntRange(max = 100_000) int place) {
    List<byte[]> lines = new ArrayList<>(LINES.subList(0, index));
    lines.add(Arrays.copyOf(LINES.get(index), place % LINES.get(index).length));
    assertCaughtAt(index, lines);
  }

  private void assertCaughtAt(int index, List<byte[]> lines) {
    Verification report = bundleFolder.events(lines).verify();
    assertThat(report.verified()).isFalse();
    assertThat(report.findings()).isNull();
    assertThat(report.failure().version()).as(report.failure().message()).isEqualTo(index + 1L);
  }
}
