# SDTM has no standard variable for a dose-limiting toxicity. This mapping takes
# a flag, AEDLT, merged onto AE from SUPPAE. It never records "no toxicity": an
# event that is not dose-limiting says nothing of the patient's other events.
# If a blank flag means no in your data, add "" to the ignore codes.
title: SDTM AE, by a dose-limiting toxicity flag
rows: assessment
patient: USUBJID
site: SITEID
toxicity:
  column: [AEDLT, AEDLTFL, DLTFL]
  date: AESTDTC
  grade: AETOXGR
  term: [AEDECOD, AETERM]
  codes:
    "yes": ["Y", "Yes"]
    ignore: ["N", "No"]
