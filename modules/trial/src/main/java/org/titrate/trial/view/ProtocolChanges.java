package org.titrate.trial.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/** What an amendment changed, key by key. */
final class ProtocolChanges {
  /** A longer value, such as a list of many sites, is only among the old and new values. */
  private static final int LONGEST_SHOWN = 80;

  private final StringJoiner changed = new StringJoiner("; ");
  private final StringJoiner oldValues = new StringJoiner("; ");
  private final StringJoiner newValues = new StringJoiner("; ");

  private ProtocolChanges() {}

  static EventDescription between(JsonNode before, JsonNode after) {
    ProtocolChanges changes = new ProtocolChanges();
    changes.compare("", before, after);
    return new EventDescription(
        "Amended the protocol: " + changes.changed + ".",
        null,
        changes.oldValues.toString(),
        changes.newValues.toString());
  }

  private void compare(String path, JsonNode before, JsonNode after) {
    if (before.isObject() && after.isObject()) {
      Set<String> names = new LinkedHashSet<>();
      after.fieldNames().forEachRemaining(names::add);
      before.fieldNames().forEachRemaining(names::add);
      names.forEach(
          name ->
              compare(
                  path.isEmpty() ? name : path + "." + name, before.path(name), after.path(name)));
    } else if (path.equals("regimens")) {
      compareRegimens(byId(before), byId(after));
    } else if (!before.equals(after)) {
      change(path, shown(before), shown(after));
    }
  }

  /** By id, or a regimen put in the middle would read as the renaming of all that follow. */
  private void compareRegimens(Map<String, JsonNode> before, Map<String, JsonNode> after) {
    Set<String> ids = new LinkedHashSet<>(after.keySet());
    ids.addAll(before.keySet());
    for (String id : ids) {
      JsonNode old = before.getOrDefault(id, MissingNode.getInstance());
      JsonNode now = after.getOrDefault(id, MissingNode.getInstance());
      if (old.isMissingNode() || now.isMissingNode()) {
        changed.add("regimen " + id + (old.isMissingNode() ? " added" : " removed"));
        values("regimen " + id, shown(old), shown(now));
      } else {
        compare("regimen " + id, old, now);
      }
    }
    if (!List.copyOf(before.keySet()).equals(List.copyOf(after.keySet()))) {
      change("regimens", before.keySet().toString(), after.keySet().toString());
    }
  }

  private void change(String path, String before, String after) {
    boolean brief = before.length() <= LONGEST_SHOWN && after.length() <= LONGEST_SHOWN;
    changed.add(brief ? path + " from " + before + " to " + after : path + " changed");
    values(path, before, after);
  }

  private void values(String path, String before, String after) {
    oldValues.add(path + " " + before);
    newValues.add(path + " " + after);
  }

  private static Map<String, JsonNode> byId(JsonNode regimens) {
    Map<String, JsonNode> byId = new LinkedHashMap<>();
    regimens.forEach(regimen -> byId.put(regimen.path("id").asText(), regimen));
    return byId;
  }

  private static String shown(JsonNode value) {
    return value.isMissingNode() ? "not set" : value.toString();
  }
}
