# Grade 3 or worse, starting within the toxicity window, unless it is said to be
# unrelated. Check this against your protocol's definition before you use it.
# For a study that has severities and no grades:
#
#   extends: sdtm-ae-grade
#   toxicity:
#     column: AESEV
#     codes: {"yes": [SEVERE], ignore: [MILD, MODERATE]}
title: SDTM AE, by CTCAE grade
extends: sdtm-ae
toxicity:
  column: AETOXGR
  codes:
    "yes": ["3", "4", "5"]
    ignore: ["0", "1", "2"]
  except:
    AEREL: ["NOT RELATED", "UNRELATED", "NONE", "N"]
  withinWindow: true
