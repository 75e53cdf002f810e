package org.titrate.audit.note;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.List;
import java.util.regex.Pattern;
import org.titrate.audit.tree.Hash;
import org.titrate.audit.tree.MerkleFrontier;
import org.titrate.formats.error.BadInputException;

/** Which log, how many events it had, and their root. */
public record Checkpoint(String origin, long size, Hash root) {
  private static final Pattern SIZE = Pattern.compile("0|[1-9][0-9]{0,17}");

  public static Checkpoint of(String trial, MerkleFrontier tree) {
    return new Checkpoint(originOf(trial), tree.size(), tree.root());
  }

  /** The name of a trial's log. It names no machine or key, so it outlives both. */
  public static String originOf(String trial) {
    return "titrate/trial/" + URLEncoder.encode(trial, UTF_8).replace("+", "%20");
  }

  /** The checkpoint in a note, whoever signed it. Lines after the third are allowed and unread. */
  public static Checkpoint in(SignedNote note) {
    List<String> lines = note.text().lines().toList();
    if (lines.size() < 3 || lines.contains("")) {
      throw new BadInputException("not a checkpoint: it needs an origin, a size and a root hash");
    }
    if (!SIZE.matcher(lines.get(1)).matches()) {
      throw new BadInputException("line 2: the size is not a plain whole number");
    }
    byte[] root = StrictBase64.decode(lines.get(2), "line 3: the root hash");
    if (root.length != Hash.LENGTH) {
      throw new BadInputException("line 3: the root hash does not have 32 bytes");
    }
    return new Checkpoint(lines.get(0), Long.parseLong(lines.get(1)), Hash.of(root));
  }

  String text() {
    return origin + "\n" + size + "\n" + root + "\n";
  }
}
