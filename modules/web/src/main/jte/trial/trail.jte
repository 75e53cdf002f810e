@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.trial.view.History
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess access
@param History.Filter filter
@param List<History.Entry> entries
@param boolean more
!{String home = Link.trial(access.trial());}
!{String site = filter.sites().stream().findFirst().orElse(null);}
!{String query = Link.query("", "patient", filter.patient(), "site", site, "from", filter.from(), "to", filter.to(), "dates", filter.byOccurrence() ? "occurred" : null);}
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>Audit trail<small>${access.seesAll() ? "Every event" : "Every event about your patients"}, newest first. Each event raises the version number by one; choose a version to see the trial as it stood then.</small></h1>
    <div class="actions">
      <a class="button" href="${home}/history.csv${query}">Download CSV</a>
      @if(access.seesAll())<a class="button" href="${home}/bundle.zip">Download audit bundle</a>@endif
    </div>
  </div>
  <section class="card">
    <form id="filter-trail" class="filter" method="get" action="${frame.path()}">
      <label>Patient <input name="patient" value="${filter.patient()}" autocomplete="off"></label>
      <label>Site
        <select name="site">
          <option value="">Any</option>
          @for(String one : access.seesAll() ? access.summary().sites() : access.sites())<option value="${one}" selected="${one.equals(site)}">${one}</option>@endfor
        </select>
      </label>
      <label>Dates
        <select name="dates">
          <option value="recorded">Recorded</option>
          <option value="occurred" selected="${filter.byOccurrence()}">Occurred</option>
        </select>
      </label>
      <label>From <input type="date" name="from" value="${java.util.Objects.toString(filter.from(), "")}"></label>
      <label>To <input type="date" name="to" value="${java.util.Objects.toString(filter.to(), "")}"></label>
      <button>Filter</button>
      @if(!query.isEmpty())<a class="button" href="${frame.path()}">Clear</a>@endif
    </form>
    @if(!query.isEmpty())<p class="printed">Filtered: ${query.substring(1)}</p>@endif
    @template.trial.entries(access = access, entries = entries)
    @if(more)
      <p><a class="button" href="${Link.query(frame.path() + query, "before", entries.get(entries.size() - 1).version())}">Earlier events</a></p>
    @endif
  </section>
`)
