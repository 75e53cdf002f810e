@import org.titrate.report.words.Format
@import org.titrate.web.account.AccessChange
@import org.titrate.web.account.Users
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import java.util.List
@import org.titrate.web.account.*
@import org.titrate.web.layout.*
@param Frame frame
@param List<AccessChange> changes
@template.part.frame(frame = frame, content = @`
  <h1>Access log<small>Every grant, revocation, token, password change and sign-in, newest first.</small></h1>
  <section class="card">
    <table class="rows">
      <thead><tr><th scope="col">When</th><th scope="col">What</th><th scope="col">User</th><th scope="col">Detail</th><th scope="col">By</th></tr></thead>
      <tbody>
      @for(AccessChange change : changes)
        <tr>
          <td class="nowrap">${Format.utc(change.recordedAt())}</td>
          <th scope="row">${change.change().replace('-', ' ')}</th>
          <td data-label="User">${change.user()}</td>
          <td data-label="Detail">${change.detail()}</td>
          <td data-label="By">${change.actor()}</td>
        </tr>
      @endfor
      </tbody>
    </table>
    @if(changes.size() == Users.LOG_PAGE)
      <div class="actions"><a class="button" href="${Link.query("/access-log", "before", changes.get(changes.size() - 1).recordedAt())}">Earlier</a></div>
    @endif
  </section>
`)
