package org.titrate.designs.titecrm;

import java.util.Map;
import org.titrate.design.api.DesignKind;
import org.titrate.design.api.DesignParameters;
import org.titrate.design.api.DoseFindingDesign;
import org.titrate.design.api.Plan;
import org.titrate.designs.crm.CrmDesign;
import org.titrate.designs.crm.CrmKind;

/** Reads the keys of {@code kind: tite-crm}. */
public final class TiteCrmKind extends DesignKind {
  public TiteCrmKind() {
    super("tite-crm", "TITE-CRM");
  }

  @Override
  public DoseFindingDesign create(Plan plan, DesignParameters keys) {
    return new CrmDesign(plan, keys, true);
  }

  @Override
  public Map<String, Object> example(int regimens) {
    return new CrmKind().example(regimens);
  }
}
