package org.titrate.formats.json;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.DeserializationConfig;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectWriter;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.BeanDeserializerModifier;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** How records become JSON and back. Apart from {@link Json}, since it is slow to load. */
final class JsonBinding {
  static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .defaultPropertyInclusion(
              JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          // The JDK's own digits for some doubles changed in 19, and stored digests must not.
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
          .addModule(asText())
          .build();

  static final ObjectWriter PRETTY =
      MAPPER.writer(
          new DefaultPrettyPrinter(
                  Separators.createDefaultInstance()
                      .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                      .withObjectEmptySeparator("")
                      .withArrayEmptySeparator(""))
              .withObjectIndenter(new DefaultIndenter("  ", "\n"))
              .withArrayIndenter(new DefaultIndenter("  ", "\n")));

  private JsonBinding() {}

  private static SimpleModule asText() {
    SimpleModule module = new SimpleModule("titrate");
    text(module, Instant.class, Object::toString, Instant::parse);
    text(module, LocalDate.class, Object::toString, LocalDate::parse);
    text(module, OffsetDateTime.class, Object::toString, OffsetDateTime::parse);
    text(module, Period.class, Object::toString, Period::parse);
    text(module, Duration.class, Object::toString, Duration::parse);
    text(module, ZoneId.class, Object::toString, ZoneId::of);
    module.setSerializerModifier(
        new BeanSerializerModifier() {
          @Override
          public JsonSerializer<?> modifyEnumSerializer(
              SerializationConfig config,
              JavaType type,
              BeanDescription bean,
              JsonSerializer<?> usual) {
            return isLabelled(type) ? writer(JsonBinding::label) : usual;
          }
        });
    module.setDeserializerModifier(
        new BeanDeserializerModifier() {
          @Override
          public JsonDeserializer<?> modifyEnumDeserializer(
              DeserializationConfig config,
              JavaType type,
              BeanDescription bean,
              JsonDeserializer<?> usual) {
            return isLabelled(type) ? labelReader(type.getRawClass()) : usual;
          }
        });
    return module;
  }

  /** The design module has no JSON library, so its enums cannot name their own spelling. */
  private static boolean isLabelled(JavaType type) {
    return type.getRawClass().getName().startsWith("org.titrate.design.");
  }

  private static String label(Object constant) {
    return ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static <E> JsonDeserializer<E> labelReader(Class<E> type) {
    Map<String, E> byLabel = new HashMap<>();
    for (E value : type.getEnumConstants()) {
      byLabel.put(label(value), value);
    }
    return reader(type, byLabel::get);
  }

  private static <T> void text(
      SimpleModule module,
      Class<T> type,
      Function<T, String> write,
      Function<String, @Nullable T> read) {
    module.addSerializer(type, writer(write));
    module.addDeserializer(type, reader(type, read));
  }

  private static <T> JsonSerializer<T> writer(Function<T, String> write) {
    return new JsonSerializer<T>() {
      @Override
      public void serialize(T value, JsonGenerator out, SerializerProvider provider)
          throws IOException {
        out.writeString(write.apply(value));
      }
    };
  }

  private static <T> JsonDeserializer<T> reader(Class<T> type, Function<String, @Nullable T> read) {
    return new JsonDeserializer<T>() {
      @Override
      public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
        T value;
        try {
          value = in.hasToken(JsonToken.VALUE_STRING) ? read.apply(in.getText()) : null;
        } catch (DateTimeException e) {
          value = null;
        }
        if (value != null) {
          return value;
        }
        return context.reportInputMismatch(
            type, "%s is not a valid %s", ErrorText.quoted(in.getText()), type.getSimpleName());
      }
    };
  }
}
