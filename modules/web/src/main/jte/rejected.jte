@import org.titrate.report.words.Format
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.web.access.UserRejections
@import org.titrate.web.layout.*
@import org.titrate.web.page.RejectedWords
@param Frame frame
@param List<UserRejections.Shown> records
@template.part.frame(frame = frame, content = @`
  <h1>Rejected records<small>These were sent to Titrate but not recorded. Each stays here until someone deals with it, since it may be a report of a toxicity.</small></h1>
  @for(UserRejections.Shown record : records)
    !{RejectedWords words = new RejectedWords(record.text());}
  <section class="card">
    <div class="heading">
      <h2>${words.kind()} from ${RejectedWords.sender(record.sender())}<small>Received on ${Format.utc(record.recordedAt())}</small></h2>
      <div>
        @if(words.isDeath())<span class="tag critical">Reports a death</span>@endif
        @for(String trial : record.holds())<span class="tag bad">Holds enrolment in ${trial}</span> @endfor
      </div>
    </div>
    <dl class="facts">
      @for(var fact : words.facts())<dt>${fact.getKey()}</dt><dd class="typed">${fact.getValue()}</dd>@endfor
      <dt>Why it was refused</dt><dd class="typed">${RejectedWords.cause(record.message())}</dd>
      <dt>What to do</dt><dd>The sender corrects it and sends it again. If it is still listed here after that, or was sent by mistake, ${record.holds().isEmpty() ? "mark it as dealt with" : "dismiss it"}.</dd>
    </dl>
    <details>
      <summary>The record as it was sent</summary>
      @if(!record.text().isEmpty())<pre>${record.text()}</pre>@endif
      @if(record.size() > 4096)<small>The start of ${record.size()} bytes.</small>@endif
      <small>${record.id()} · ${record.code()}${record.origin() == null ? "" : " · " + record.origin()}</small>
    </details>
      @if(record.actionable() && record.holds().isEmpty())
        <form class="filter" method="post" action="/rejected">
          <input type="hidden" name="csrf" value="${frame.csrf()}">
          <input type="hidden" name="record" value="${record.id()}">
          <label class="grow">What was done about it <input name="reason" required maxlength="1000" autocomplete="off"></label>
          <button>Mark as dealt with</button>
        </form>
      @elseif(record.actionable())
        <div class="actions">
          @for(String trial : record.holds())
            <a class="button" href="${Link.query(Link.trial(trial) + "/forms/dismiss", "report", record.id())}">Dismiss for ${trial}</a>
          @endfor
        </div>
      @endif
    </section>
  @else
    <section class="card"><p class="empty">Nothing is waiting.</p></section>
  @endfor
`)
