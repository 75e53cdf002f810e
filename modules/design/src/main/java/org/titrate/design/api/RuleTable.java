package org.titrate.design.api;

import java.util.List;

/**
 * Rules as a table that a clinician can print and look up.
 *
 * @param rows a text for each heading; empty where no count applies
 * @param notes sentences that say how to read it, and what it leaves out
 */
public record RuleTable(
    String title, List<String> headings, List<List<String>> rows, List<String> notes) {}
