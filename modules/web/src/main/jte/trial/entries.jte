@import org.titrate.trial.state.ReviewItem
@import org.titrate.report.words.TrialWords
@import org.titrate.report.words.Format
@import org.titrate.web.layout.Link
@import java.util.List
@import java.util.Map
@import org.titrate.trial.command.Role
@import org.titrate.trial.protocol.Protocol
@import org.titrate.trial.view.History
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param TrialAccess access
@param List<History.Entry> entries
!{Protocol protocol = access.status().protocolInForce();}
!{String home = Link.trial(access.trial());}
!{boolean redacts = access.holds(Role.COMMITTEE) || access.holds(Role.ADMIN);}
@if(entries.isEmpty())
  <p class="empty">Nothing matches.</p>
@else
  <table class="rows">
    <thead><tr><th scope="col">Version</th><th scope="col">What, and why</th><th scope="col">Occurred</th><th scope="col">Recorded</th><th scope="col">By</th></tr></thead>
    <tbody>
    @for(History.Entry entry : entries)
      <tr>
        <th scope="row"><a href="${Link.query(home, "atVersion", entry.version())}"><span class="unseen">The trial at version </span>${entry.version()}</a></th>
        <td>
          ${entry.what()} @for(var item : entry.reviews())<span class="tag ${item.kind() == ReviewItem.Kind.DEATH ? "critical" : "warn"}">${item.kind().title()}</span>@endfor
          @if(entry.afterClose())<span class="tag warn">after closing</span>@endif
          @if(entry.redacted())<small>Its free text was removed.</small>@endif
          @if(entry.textMissing())<small>Its free text is not in this copy.</small>@endif
          @for(Map.Entry<String, String> text : entry.texts().entrySet())
            <small class="typed">${text.getKey()}: ${text.getValue()}</small>
          @endfor
          @if(redacts && (entry.textMissing() || !entry.texts().isEmpty()))
            <small class="aside"><a href="${Link.query(home + "/forms/redact", "version", entry.version())}">Redact<span class="unseen"> version ${entry.version()}</span></a></small>
          @endif
          @if(entry.source() != null)<small>Row ${entry.source().row()} of the file with SHA-256 ${entry.source().sha256().substring(0, 12)}…</small>@endif
        </td>
        <td data-label="Occurred" class="nowrap">${entry.occurredAt() == null ? "–" : TrialWords.day(protocol, entry.occurredAt())}</td>
        <td data-label="Recorded" class="nowrap">${Format.time(entry.recordedAt(), protocol.timeZone())}</td>
        <td data-label="By">${entry.who()}</td>
      </tr>
    @endfor
    </tbody>
  </table>
@endif
