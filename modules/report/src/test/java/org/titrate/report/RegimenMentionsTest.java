package org.titrate.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.titrate.formats.json.Json;
import org.titrate.report.words.RegimenMentions;
import org.titrate.trial.protocol.Protocol;

class RegimenMentionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          d1  | d2     | Stay on d2: 1 of 3 on d2, not d1.  | Stay on d2 ($2 mg): 1 of 3 on d2, not d1 (1 mg).
          d1  | d2     | Between d1 (61%) and d2 (39%).     | Between d1 (1 mg; 61%) and d2 ($2 mg; 39%).
          d1  | d10    | Give d10.                          | Give d10 ($2 mg).
          d1  | d1+bid | Give d1+bid.                       | Give d1+bid ($2 mg).
          1   | 2      | Stay on 2: 1 of 3 had a DLT.       | Stay on 2: 1 of 3 had a DLT. Regimen 2 is $2 mg and regimen 1 is 1 mg.
          1   | 2      | At 1NNN it is 2.1%, or 2%.         | At 1NNN it is 2.1%, or 2%.
          A   | B      | A safeguard bars B.                | A safeguard bars B. Regimen A is 1 mg and regimen B is $2 mg.
          low | high   | There is no higher dose than low.  | There is no higher dose than low. Regimen low is 1 mg.
          """)
  void labelsAnIdInPlaceOnlyWhereItCannotBeAWordOrACount(
      String first, String second, String reason, String shown) {
    ObjectNode json =
        (ObjectNode)
            Json.parse(
                """
                {"trial": "T", "sites": ["a"], "maxPatients": 12, "cohortSize": 3,
                 "design": {"kind": "3+3"}}""");
    json.withArrayProperty("regimens").addObject().put("id", first).put("label", "1 mg");
    json.withArrayProperty("regimens").addObject().put("id", second).put("label", "$2 mg");
    assertThat(RegimenMentions.labelled(Protocol.of(json), reason)).isEqualTo(shown);
  }
}
