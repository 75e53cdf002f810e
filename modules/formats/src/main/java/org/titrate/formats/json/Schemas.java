package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.Error;
import com.networknt.schema.Schema;
import com.networknt.schema.path.NodePath;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import org.titrate.formats.error.BadInputException;

/** Holds JSON to the published schemas, and says in plain words where it departs from them. */
public final class Schemas {
  private static final double MISSPELLING = 0.45;

  private Schemas() {}

  /**
   * Throws {@link BadInputException} unless {@code node} meets the schema. An unquoted YAML scalar
   * from {@link Documents} that has the wrong type is first changed, in place, to the one wanted.
   *
   * <p>A value that fails a {@code pattern} or {@code not} is explained by the {@code description}
   * beside that keyword.
   *
   * @param schema such as {@code protocol} or {@code command#/$defs/JoinCohort}
   */
  public static void validate(String schema, JsonNode node) {
    Schema compiled = SchemaFiles.compiled(schema);
    List<Error> errors = compiled.validate(node);
    if (!errors.isEmpty() && settleUnquoted(node, errors)) {
      errors = compiled.validate(node);
    }
    if (!errors.isEmpty()) {
      throw new BadInputException(SchemaFaults.inWords(errors));
    }
  }

  /** The known key fewest edits from {@code key}, whatever the case; empty if none is known. */
  public static String nearest(String key, Collection<String> known) {
    String best = "";
    double least = Double.POSITIVE_INFINITY;
    for (String candidate : known) {
      double distance = distance(key, candidate);
      if (distance < least) {
        least = distance;
        best = candidate;
      }
    }
    return best;
  }

  /** A user's text in quotes, cut short and harmless in a terminal, for a message. */
  public static String quoted(String text) {
    return ErrorText.quoted(text);
  }

  /** Whether {@code key} is likely to be a misspelling of {@code known}. */
  static boolean resembles(String key, String known) {
    return !known.isEmpty() && distance(key, known) < MISSPELLING;
  }

  /** Edits as a share of the longer, or every stray key would be nearest to the shortest one. */
  private static double distance(String key, String known) {
    String typed = key.substring(0, Math.min(key.length(), 100)).toLowerCase(Locale.ROOT);
    String lower = known.toLowerCase(Locale.ROOT);
    return edits(typed, lower) / (1.0 + Math.max(typed.length(), lower.length()));
  }

  /** Insertions, deletions, replacements and swaps of neighbours. */
  private static int edits(String a, String b) {
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replace = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replace, 1 + Math.min(d[i - 1][j], d[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }

  private static boolean settleUnquoted(JsonNode root, List<Error> errors) {
    boolean changed = false;
    for (Error error : errors) {
      if (!error.getKeyword().equals("type")
          || !(error.getInstanceNode() instanceof UnquotedScalar scalar)
          || error.getInstanceLocation().getNameCount() == 0) {
        continue;
      }
      for (String type : SchemaFaults.texts(error.getSchemaNode())) {
        JsonNode wanted = scalar.as(type);
        if (wanted != null) {
          replace(root, error.getInstanceLocation(), wanted);
          changed = true;
          break;
        }
      }
    }
    return changed;
  }

  private static void replace(JsonNode root, NodePath path, JsonNode value) {
    int last = path.getNameCount() - 1;
    JsonNode parent = root;
    for (int i = 0; i < last; i++) {
      parent =
          path.getElement(i) instanceof Integer at ? parent.get(at) : parent.get(path.getName(i));
    }
    if (path.getElement(last) instanceof Integer at) {
      ((ArrayNode) parent).set(at, value);
    } else {
      ((ObjectNode) parent).set(path.getName(last), value);
    }
  }
}
