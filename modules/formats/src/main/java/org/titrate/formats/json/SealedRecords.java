package org.titrate.formats.json;

import com.fasterxml.jackson.databind.JsonNode;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.titrate.formats.error.BadInputException;

/** Sealed families of records, read from JSON by their names. */
public final class SealedRecords {
  private static final ClassValue<List<String>> REQUIRED =
      new ClassValue<>() {
        @Override
        protected List<String> computeValue(Class<?> type) {
          return Arrays.stream(type.getRecordComponents())
              .filter(field -> !field.getAnnotatedType().isAnnotationPresent(Nullable.class))
              .map(RecordComponent::getName)
              .toList();
        }
      };

  private SealedRecords() {}

  /** Every record under a sealed interface, by simple name. */
  public static <T> Map<String, Class<? extends T>> byName(Class<T> family) {
    Map<String, Class<? extends T>> types = new TreeMap<>();
    for (Class<?> member : family.getPermittedSubclasses()) {
      Class<? extends T> type = member.asSubclass(family);
      if (type.isRecord()) {
        types.put(type.getSimpleName(), type);
      } else {
        types.putAll(byName(type));
      }
    }
    return types;
  }

  /** Reads a record, and refuses JSON that lacks a component not marked nullable. */
  public static <T> T read(JsonNode json, Class<T> type) {
    for (String name : REQUIRED.get(type)) {
      if (!json.hasNonNull(name)) {
        throw new BadInputException(name + ": a value is required");
      }
    }
    return Json.bind(json, type);
  }
}
