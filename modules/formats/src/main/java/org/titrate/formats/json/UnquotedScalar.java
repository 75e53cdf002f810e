package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A YAML scalar without quotes, which remembers its spelling in case another type is wanted. */
interface UnquotedScalar {
  String spelling();

  /** Its value as the JSON Schema type {@code type}, if it has one beyond doubt. */
  default @Nullable JsonNode as(String type) {
    if (type.equals("string")) {
      return TextNode.valueOf(spelling());
    }
    return switch (type + " " + spelling().toLowerCase(Locale.ROOT)) {
      case "boolean yes", "boolean on" -> BooleanNode.TRUE;
      case "boolean no", "boolean off" -> BooleanNode.FALSE;
      default -> null;
    };
  }

  final class Whole extends IntNode implements UnquotedScalar {
    private final String spelling;

    Whole(String spelling) {
      super(Integer.parseInt(spelling));
      this.spelling = spelling;
    }

    @Override
    public String spelling() {
      return spelling;
    }
  }

  final class Decimal extends DoubleNode implements UnquotedScalar {
    private final String spelling;

    Decimal(String spelling) {
      super(Double.parseDouble(spelling));
      this.spelling = spelling;
    }

    @Override
    public String spelling() {
      return spelling;
    }
  }

  final class Word extends TextNode implements UnquotedScalar {
    Word(String spelling) {
      super(spelling);
    }

    @Override
    public String spelling() {
      return textValue();
    }
  }
}
