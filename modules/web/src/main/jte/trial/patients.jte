@import org.titrate.web.page.DoseConfirmationPage
@import org.titrate.design.Outcome
@import java.util.Map
@import org.titrate.report.words.Glossary
@import org.titrate.report.words.Format
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.web.view.AvailableActions
@import org.titrate.report.status.NextAction
@import org.titrate.web.view.PatientRow
@import java.util.List
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@import org.titrate.web.view.*
@param Frame frame
@param TrialAccess access
@param List<PatientRow> rows
@param int total
@param List<Map.Entry<PatientRow, PatientRow.Due>> awaited
@param String find
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>${access.seesAll() ? "Patients" : "Patients of " + String.join(" and ", access.sites())}</h1>
    @if(!access.sites().isEmpty())
      <div class="actions"><a class="button" href="${Link.trial(access.trial())}/upload">Upload a file</a></div>
    @endif
  </div>
  @template.trial.alerts(access.status())
  !{var undosed = rows.stream().map(PatientRow::patient).filter(one -> one.dosedAt() == null && !one.voided() && one.toxicity() == Outcome.PENDING).limit(12).toList();}
  @if(!undosed.isEmpty())
    <div class="actions">
      @for(var one : undosed)<a class="button" href="${DoseConfirmationPage.address(access.trial(), one.id())}">Dose confirmation for ${one.id()}</a>@endfor
    </div>
  @endif
  !{NextAction advice = NextAction.of(access.status());}
  <section class="card advice ${advice.tone()}">
    <div class="heading">
      <div><h2>Enrolment</h2><p class="sentence lesser">${advice.sentence()}</p></div>
      @template.trial.offers(offers = AvailableActions.next(access), style = "button primary")
    </div>
    @template.trial.holds(access.status())
  </section>
  @template.trial.reports(access = access)
  <section class="card">
    <h2>Due and overdue<small>${Glossary.explain("DLT")} Report one at once; “no DLT” can be reported only when the window has ended.</small></h2>
    @if(awaited.isEmpty())
      <p class="empty">No outcome is awaited.</p>
    @else
      <table class="rows middle">
        <thead><tr><th scope="col">Patient</th><th scope="col">Outcome</th><th scope="col">When</th><th scope="col"><span class="unseen">Action</span></th></tr></thead>
        <tbody>
        @for(var one : awaited)
          !{Link settle = one.getKey().settle(one.getValue().endpoint());}
          <tr>
            <th scope="row"><a href="${one.getKey().page()}">${one.getKey().patient().id()}</a><small>${one.getKey().patient().site()}</small></th>
            <td data-label="Outcome">${one.getValue().name()}</td>
            <td data-label="When">@template.trial.cell(one.getValue().when())</td>
            <td class="number">@if(one.getKey().own())<a class="button" href="${settle.href()}">${settle.label()}<span class="unseen"> of ${one.getKey().patient().id()}</span></a>@endif</td>
          </tr>
        @endfor
        </tbody>
      </table>
    @endif
  </section>
  <section class="card">
    <div class="heading">
      <h2>${Format.count(total, "patient")}<small>${total > rows.size() ? "The latest " + rows.size() + ". Use Find for the rest." : "Latest first."}@if(!access.sites().isEmpty()) Open one to correct it or record its dosing.@endif</small></h2>
      <form id="find-patient" class="filter inline" method="get" action="${frame.path()}">
        <label>Patient or site <input type="search" name="find" value="${find}" autocomplete="off"></label>
        <button>Find</button>
      </form>
    </div>
    @if(!rows.isEmpty())
      @template.part.table(PatientRow.table(rows))
    @endif
  </section>
`)
