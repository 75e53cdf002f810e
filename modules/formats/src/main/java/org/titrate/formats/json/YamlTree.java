package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Locale;
import java.util.regex.Pattern;
import org.titrate.formats.error.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.composer.Composer;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import org.yaml.snakeyaml.resolver.Resolver;

/**
 * YAML as a JSON tree. Jackson's own reader is passed over because it takes {@code 010} for eight
 * and an alias for the text of its name.
 */
final class YamlTree {
  /** Aliases multiply, so the file's size alone bounds nothing. */
  private static final int MAX_VALUES = 200_000;

  private static final Tag UNTAGGED = new Tag("!untagged");
  private static final Pattern WHOLE = Pattern.compile("[-+]?(0|[1-9][0-9]{0,8})");
  private static final Pattern DECIMAL =
      Pattern.compile(
          "[-+]?((0|[1-9][0-9]{0,29})(\\.[0-9]{0,40})?|\\.[0-9]{1,40})([eE][-+]?[0-9]{1,2})?");
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;

  private int values;

  private YamlTree() {}

  static JsonNode read(String text) {
    LoaderOptions options = new LoaderOptions();
    Resolver noGuessing =
        new Resolver() {
          @Override
          public Tag resolve(NodeId kind, String value, boolean implicit) {
            return kind == NodeId.scalar && !implicit ? Tag.STR : UNTAGGED;
          }
        };
    try {
      Node root =
          new Composer(new ParserImpl(new StreamReader(text), options), noGuessing, options)
              .getSingleNode();
      if (root == null) {
        throw new BadInputException("the file holds only comments");
      }
      return new YamlTree().value(root, 1);
    } catch (MarkedYAMLException e) {
      throw fault(e.getProblemMark(), "not valid YAML: " + cause(e, text));
    } catch (ReaderException e) {
      throw new BadInputException(
          "not valid YAML: it holds the control character U+%04X".formatted(e.getCodePoint()), e);
    } catch (YAMLException | NumberFormatException e) {
      throw new BadInputException(
          "not valid YAML: " + ErrorText.plain("" + e.getMessage(), 200), e);
    }
  }

  /** The parser's words, unless the likely cause is a character that cannot be seen. */
  private static String cause(MarkedYAMLException e, String text) {
    if (e.getProblem().contains("(TAB)")) {
      return "indent with spaces, not tabs";
    }
    String context = e.getContext() == null ? "" : e.getContext() + ", ";
    String cause = ErrorText.plain(context + e.getProblem(), 200);
    int pasted = text.indexOf('\u00A0');
    if (pasted < 0) {
      return cause;
    }
    long line = text.substring(0, pasted + 1).lines().count();
    return cause
        + " (line "
        + line
        + " has a no-break space, which YAML does not take for a space)";
  }

  private JsonNode value(Node node, int depth) {
    if (++values > MAX_VALUES) {
      throw fault(node.getStartMark(), "more than the limit of " + MAX_VALUES + " values");
    }
    if (!node.getTag().equals(UNTAGGED) && !node.getTag().startsWith(Tag.PREFIX)) {
      throw fault(
          node.getStartMark(), "YAML tags are not read; put text that starts with ! in quotes");
    }
    if (node instanceof ScalarNode scalar) {
      return scalar(scalar);
    }
    if (depth > JsonTree.MAX_DEPTH) {
      throw fault(node.getStartMark(), JsonTree.TOO_DEEP);
    }
    if (node instanceof MappingNode mapping) {
      return object(mapping, depth);
    }
    ArrayNode array = NODES.arrayNode();
    for (Node item : ((SequenceNode) node).getValue()) {
      array.add(value(item, depth + 1));
    }
    return array;
  }

  private ObjectNode object(MappingNode mapping, int depth) {
    ObjectNode object = NODES.objectNode();
    for (NodeTuple entry : mapping.getValue()) {
      if (!(entry.getKeyNode() instanceof ScalarNode key)) {
        throw fault(entry.getKeyNode().getStartMark(), "a key must be text");
      }
      if (object.replace(text(key), value(entry.getValueNode(), depth + 1)) != null) {
        throw fault(key.getStartMark(), "duplicate key " + ErrorText.quoted(key.getValue()));
      }
    }
    return object;
  }

  private static JsonNode scalar(ScalarNode node) {
    String text = text(node);
    if (node.getTag().equals(Tag.STR)) {
      return NODES.textNode(text);
    } else if (WHOLE.matcher(text).matches()) {
      return new UnquotedScalar.Whole(text);
    } else if (DECIMAL.matcher(text).matches()) {
      return new UnquotedScalar.Decimal(text);
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "", "~", "null" -> NODES.nullNode();
      case "true" -> NODES.booleanNode(true);
      case "false" -> NODES.booleanNode(false);
      default -> new UnquotedScalar.Word(text);
    };
  }

  private static String text(ScalarNode node) {
    if (JsonTree.hasLoneSurrogate(node.getValue())) {
      throw fault(node.getStartMark(), JsonTree.HALF_A_CHARACTER);
    }
    return node.getValue();
  }

  private static BadInputException fault(Mark at, String cause) {
    return new BadInputException(
        "line " + (at.getLine() + 1) + ", column " + (at.getColumn() + 1) + ": " + cause);
  }
}
