@import org.titrate.report.words.Format
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.web.access.UserRejections
@import org.titrate.web.layout.*
@param Frame frame
@param List<UserRejections.Shown> records
@template.part.frame(frame = frame, content = @`
  <h1>Rejected records<small>Sent to the engine, but unreadable or refused. Each stays here until someone deals with it, since it may be a report of a toxicity.</small></h1>
  @for(UserRejections.Shown record : records)
    <section class="card">
      <div class="heading">
        <h2>From ${record.sender()}<small>${Format.utc(record.recordedAt())} · ${record.origin() == null ? "" : record.origin() + " · "}${record.id()}</small></h2>
        <div>@for(String trial : record.holds())<span class="tag bad">holds ${trial}</span> @endfor</div>
      </div>
      <p class="typed"><span class="tag">${record.code()}</span> ${record.message()}</p>
      @if(!record.text().isEmpty())<pre>${record.text()}</pre>@endif
      @if(record.size() > 4096)<small>The start of ${record.size()} bytes.</small>@endif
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
