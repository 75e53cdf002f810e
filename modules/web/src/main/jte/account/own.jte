@import java.util.List
@import org.titrate.web.account.*
@import org.titrate.web.layout.*
@param Frame frame
@param List<Token> tokens
@param Form form
@param boolean hasPassword
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>${frame.user().fullName()}<small>Signed in as ${frame.user().name()}</small></h1>
    @if(hasPassword)<div class="actions"><a class="button" href="/password">Change password</a></div>@endif
  </div>
  <div class="pair">
    <section class="card">
      <h2>Your roles</h2>
      @if(frame.user().grants().isEmpty())<p class="empty">None yet. An administrator grants them.</p>@endif
      <ul class="plain">
        @for(Grant grant : frame.user().grants())<li>${grant.inWords()}</li>@endfor
      </ul>
    <h2>Email</h2>
    !{boolean routine = frame.user().wantsRoutineMail();}
    @if(frame.user().email() == null)
      <p class="empty">You have no address here, so Titrate sends you no mail.</p>
    @else
      <p>${routine ? "Safety mail and routine mail go" : "Only safety mail goes"} to <strong>${frame.user().email()}</strong>.</p>
      <p class="muted">Safety mail cannot be turned off. Routine mail tells of assignments, decisions to sign, enrolment reopening and overdue outcomes.</p>
    @endif
    <div class="actions">
      <a class="button" href="/account/email">${frame.user().email() == null ? "Add an address" : "Change address"}</a>
      @if(frame.user().email() != null)
        @template.part.button(frame = frame, form = Form.of("/account", routine ? "Turn routine mail off" : "Turn routine mail on", Field.hidden("operation", "routine-mail"), Field.hidden("on", routine ? "false" : "true")))
      @endif
    </div>
    </section>
    <section class="card">
      <h2>Make an API token<small>With it, a program or the command line acts in your name. It is not enough to sign a decision.</small></h2>
      @template.part.form(frame = frame, form = form)
    </section>
  </div>
  <section class="card">
    <h2>Your tokens</h2>
    @template.account.tokens(frame = frame, tokens = tokens)
  </section>
`)
