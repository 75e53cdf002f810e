# Each column is named twice: as a raw export has it, and as a labelled one does.
# Extend this mapping with your project's own field names. Events and repeating
# instruments need no setting, as REDCap leaves other forms' fields empty.
# A data access group is taken as the site of the same name; "sites" maps others.
# A filter on redcap_repeat_instrument also lets through the rows where that
# column is blank or absent, as it is for a form that does not repeat.
#
# REDCap exports 0 for a checkbox on a form that nobody filled in. So only a DLT
# is taken from a form that is not marked Complete, and an unticked box never
# counts in an export without the forms' status. Unless "complete" names it, a
# form's status is the next such column after its field, so keep the export's order.
#
# For a checkbox with three choices, and no response field:
#
#   extends: redcap
#   patient: [subject_id, Subject ID]
#   sites: {hopital_bichat: paris}
#   toxicity:
#     date: dlt_review_date
#     columns:
#       - {column: dlt___1}
#       - {column: dlt___2}
#       - {column: dlt___unk, codes: {missing: 1, ignore: 0}}
#   response: null
#
# If the field is on an adverse event form ("is this event dose-limiting?"), its 0
# says nothing of the patient's other events. Then set, under toxicity:
#
#   codes: {noSoFar: null, ignore: [0, "No", Unchecked]}
title: REDCap export, raw or labelled
rows: assessment
patient: [record_id, study_id]
site: [redcap_data_access_group, Data Access Group]
toxicity:
  # The answer to "has this patient had a dose-limiting toxicity?"
  column: [dlt, dlt___1, "Dose-limiting toxicity", "Dose-limiting toxicity (choice=Yes)"]
  date: [dlt_date, "Date of toxicity assessment"]
  grade: [dlt_grade, "Toxicity grade"]
  term: [dlt_term, "Toxicity term"]
  complete: [toxicity_complete, "*_complete", "Complete?"]
  codes:
    "yes": ["1", "Yes", "True", "Checked"]
    noSoFar: ["0", "No", "False", "Unchecked"]
  optional: true
response:
  column: [response, response___1, "Objective response", "Objective response (choice=Yes)"]
  date: [response_date, "Date of response assessment"]
  complete: [response_complete, "*_complete", "Complete?"]
  codes:
    "yes": ["1", "Yes", "True", "Checked"]
    noSoFar: ["0", "No", "False", "Unchecked"]
  withinWindow: true
  optional: true
