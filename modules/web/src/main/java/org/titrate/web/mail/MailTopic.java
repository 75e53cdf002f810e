package org.titrate.web.mail;

import org.titrate.formats.json.LabelledEnum;

/** What a message can be about, the most urgent first. Users cannot turn off the safety topics. */
enum MailTopic implements LabelledEnum {
  DEATH(true),
  ALERT(true),
  STOP(true),
  DISPUTE(true),
  UNRECORDED_REPORT(true),
  TOXICITY(true),
  REVIEW(true),
  SIGNATURE(false),
  ASSIGNMENT(false),
  REOPENED(false),
  OVERDUE(false);

  final boolean safety;

  MailTopic(boolean safety) {
    this.safety = safety;
  }
}
