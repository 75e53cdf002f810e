package org.titrate.web.form;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.titrate.formats.error.BadInputException;
import org.titrate.intake.ImportOptions;
import org.titrate.intake.Intake;
import org.titrate.intake.SiteTemplate;
import org.titrate.intake.mapping.Mapping;
import org.titrate.intake.plan.ImportPlan;
import org.titrate.intake.receipt.Receipt;
import org.titrate.intake.receipt.Receipt.RowStatus;
import org.titrate.report.receipt.ReceiptView;
import org.titrate.web.access.TrialAccess;
import org.titrate.web.access.TrialGateway;
import org.titrate.web.access.UnreadableInput;
import org.titrate.web.http.Route;
import org.titrate.web.http.Route.Authentication;
import org.titrate.web.http.Upload;
import org.titrate.web.http.WebRequest;
import org.titrate.web.layout.Field;
import org.titrate.web.layout.Field.Choice;
import org.titrate.web.layout.Field.Kind;
import org.titrate.web.layout.Form;
import org.titrate.web.layout.Page;
import org.titrate.web.view.TrialHeaders;

/**
 * A site hands in its own table: first a preview, then the same file for real. The preview's form
 * carries the file, so nothing is stored between the two and any engine can take the second step.
 */
public final class UploadPages {
  private static final String TRIAL = "/trials/{trial}";
  private static final String WORKBOOK =
      "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
  private static final List<String> OPTIONS =
      List.of("site", "mapping", "dateOrder", "partialDates", "sheet", "encoding");

  private final TrialGateway gateway;

  public UploadPages(TrialGateway gateway) {
    this.gateway = gateway;
  }

  public List<Route> routes() {
    return List.of(
        Route.get(TRIAL + "/upload", Authentication.SESSION, this::upload),
        Route.post(TRIAL + "/upload", Authentication.UPLOAD, this::upload),
        Route.get(
            TRIAL + "/template.xlsx", Authentication.SESSION, request -> template(request, true)),
        Route.get(
            TRIAL + "/template.csv", Authentication.SESSION, request -> template(request, false)));
  }

  private void template(WebRequest request, boolean workbook) {
    TrialAccess trialAccess = gateway.trialAccess(request);
    String site = trialAccess.ownSite(request.query("site"));
    SiteTemplate template = new SiteTemplate(trialAccess.status(), site);
    String name = trialAccess.trial() + "-" + site;
    if (workbook) {
      request.download(name + ".xlsx", WORKBOOK, template.xlsx());
    } else {
      request.download(name + ".csv", "text/csv; charset=utf-8", template.csv());
    }
  }

  private void upload(WebRequest request) throws IOException {
    TrialAccess trialAccess = gateway.trialAccess(request);
    String site = trialAccess.ownSite(request.field("site"));
    Page page =
        new Page(request).under(TrialHeaders.still(trialAccess)).with("trialAccess", trialAccess);
    if (!page.performed(() -> read(page, request, trialAccess, site))) {
      page.with("form", chooser(request, trialAccess).refilled(request))
          .show("trial/upload", "Upload a file");
    }
  }

  private void read(Page page, WebRequest request, TrialAccess trialAccess, String site)
      throws IOException {
    Upload file = sent(request, "File").orElseThrow(() -> new BadInputException("Choose a file."));
    Optional<Upload> ownMapping = sent(request, "Mapping");
    Mapping mapping =
        ownMapping.isPresent()
            ? Mapping.parse(ownMapping.get().bytes(), ownMapping.get().name())
            : request.field("mapping").isEmpty()
                ? Mapping.plain()
                : Mapping.shipped(request.field("mapping"));
    ImportPlan plan =
        Intake.plan(
            file.name(),
            file.bytes(),
            mapping,
            trialAccess.status(),
            options(request, site)
                .whenUnreadable(
                    cause ->
                        UnreadableInput.file(
                            request.user(), trialAccess, site, file.name(), cause)),
            trialAccess.now());
    boolean confirmed = !request.field("carriedFile").isEmpty();
    Receipt receipt =
        confirmed
            ? plan.apply(all -> gateway.submit(request.user(), trialAccess, site, all))
            : plan.dryRun();
    page.with("view", new ReceiptView(receipt))
        .with("form", confirmed ? null : confirmation(request, receipt, file, ownMapping))
        .show("trial/receipt", confirmed ? "Receipt" : "Check before recording");
  }

  private static ImportOptions options(WebRequest request, String site) {
    return new ImportOptions()
        .site(site)
        .sheet(request.field("sheet"))
        .encoding(request.field("encoding"))
        .dateOrder(request.field("dateOrder"))
        .partialDates(request.field("partialDates"))
        .correct(request.field("correct"))
        .skipRefused(!request.field("skipRefused").isEmpty());
  }

  /** A file just chosen, or the same one carried over from its preview. */
  private static Optional<Upload> sent(WebRequest request, String which) throws IOException {
    String carried = request.field("carried" + which);
    try {
      return carried.isEmpty()
          ? request.file("chosen" + which)
          : Optional.of(
              new Upload(request.field("name" + which), Base64.getDecoder().decode(carried)));
    } catch (IllegalArgumentException e) {
      throw new BadInputException("The file did not arrive whole. Choose it again.", e);
    }
  }

  private static List<Field> carrying(String which, Upload file) {
    return List.of(
        Field.hidden("carried" + which, Base64.getEncoder().encodeToString(file.bytes())),
        Field.hidden("name" + which, file.name()));
  }

  private static Form confirmation(
      WebRequest request, Receipt preview, Upload file, Optional<Upload> ownMapping) {
    List<Field> fields = new ArrayList<>(carrying("File", file));
    ownMapping.ifPresent(mapping -> fields.addAll(carrying("Mapping", mapping)));
    OPTIONS.forEach(option -> fields.add(Field.hidden(option, request.field(option))));
    if (preview.count(RowStatus.CHANGED) > 0) {
      fields.add(
          Field.of(Kind.PARAGRAPH, "correct", "Reason for the changed values")
              .hinted("With a reason they are recorded as corrections; without, they are left.")
              .optional());
    }
    if (preview.count(RowStatus.REFUSED) > 0) {
      fields.add(
          Field.of(Kind.ANY_OF, "skipRefused", "Some rows are refused")
              .hinted(
                  "Unless you tick this, nothing is recorded. Any toxicity left out holds enrolment.")
              .among(new Choice("true", "Record the other rows all the same"))
              .optional());
    }
    return new Form(request.context().path(), "Record the rows", fields);
  }

  private static Form chooser(WebRequest request, TrialAccess trialAccess) {
    return Form.of(
        request.context().path(),
        "Check the file",
        Field.of(Kind.FILE, "chosenFile", "File")
            .hinted(
                "Excel, CSV, TSV, SAS transport (XPT), Dataset-JSON or REDCap JSON, up to "
                    + Upload.MAX_MEBIBYTES
                    + " MiB."),
        trialAccess.sites().size() == 1
            ? Field.hidden("site", trialAccess.sites().get(0))
            : menu("site", "Site", trialAccess.sites()),
        menu("mapping", "Mapping", Mapping.SHIPPED)
            .hinted("For a REDCap or SDTM export.")
            .optional(),
        Field.of(Kind.FILE, "chosenMapping", "Your own mapping").optional(),
        Field.of(Kind.MENU, "dateOrder", "Date order")
            .among(
                new Choice("dmy", "dmy: day first"),
                new Choice("mdy", "mdy: month first"),
                new Choice("ymd", "ymd: year first"))
            .optional(),
        Field.of(Kind.MENU, "partialDates", "Partial dates")
            .among(
                new Choice("first", "first: its first day"),
                new Choice("last", "last: its last day"))
            .optional(),
        Field.of(Kind.TEXT, "sheet", "Sheet")
            .hinted("Leave this empty to read every sheet that has the columns.")
            .optional(),
        Field.of(Kind.TEXT, "encoding", "Encoding").optional());
  }

  private static Field menu(String name, String label, List<String> values) {
    return Field.of(Kind.MENU, name, label)
        .among(values.stream().map(value -> new Choice(value, value)).toList());
  }
}
