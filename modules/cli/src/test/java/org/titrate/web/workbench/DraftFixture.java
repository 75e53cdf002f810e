package org.titrate.web.workbench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.titrate.engine.sql.Database;
import org.titrate.web.account.User;

/** Saves and reads the workbench's drafts, for tests of a whole store. */
public final class DraftFixture {
  private DraftFixture() {}

  public static void save(Database database, User owner, JsonNode protocol) {
    new DraftStore(database).create(owner, ProtocolForm.answers(protocol), null);
  }

  public static List<? extends JsonNode> protocols(Database database, User owner) {
    return new DraftStore(database)
        .of(owner).stream().map(draft -> ProtocolForm.json(draft.design())).toList();
  }
}
