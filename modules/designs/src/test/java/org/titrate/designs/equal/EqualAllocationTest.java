package org.titrate.designs.equal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.titrate.designs.DesignExamples.answer;
import static org.titrate.designs.DesignExamples.design;
import static org.titrate.designs.DesignExamples.doses;

import org.junit.jupiter.api.Test;
import org.titrate.design.safeguards.SafeguardedDesign;

class EqualAllocationTest {
  @Test
  void waitsOnlyAtTheEnd() {
    SafeguardedDesign equal = design("equal", doses(6, 6, 2), new EqualAllocationKind().example(6));
    assertThat(answer(equal, "1TT 2UU")).isEqualTo("allocate d3");
    assertThat(answer(equal, "1TT 2EE 3NP")).isEqualTo("wait");
    assertThat(answer(equal, "1TT 2EE 3NN")).isEqualTo("recommend d2");
  }
}
