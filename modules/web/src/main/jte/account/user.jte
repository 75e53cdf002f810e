@import java.util.List
@import org.titrate.web.account.*
@import org.titrate.web.layout.*
@param Frame frame
@param User user
@param List<Token> tokens
@param Form form
@param Form emailForm
@param Form linkForm
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>${user.fullName()} @if(user.disabled())<span class="tag bad">disabled</span>@endif<small>Signs in as ${user.name()}</small></h1>
    @if(frame.user().administersAll() && !frame.user().name().equals(user.name()))
      <div class="actions">
        @template.part.button(frame = frame, form = Form.of(frame.path(), "Reset password", Field.hidden("operation", "reset")))
        @template.part.button(frame = frame, form = Form.of(frame.path(), user.disabled() ? "Enable" : "Disable", Field.hidden("operation", user.disabled() ? "enable" : "disable")))
      </div>
    @endif
  </div>
  @for(String warning : user.warnings())<p class="notice warn">${warning}</p>@endfor
<div class="pair">
    <section class="card">
      <h2>Roles</h2>
      @for(Grant grant : user.grants())
        <div class="heading">
          <span>${grant.inWords()}</span>
          @template.part.button(frame = frame, about = grant.inWords(), form = Form.of(frame.path(), "Revoke", Field.hidden("operation", "revoke"), Field.hidden("role", grant.role().label()), Field.hidden("trial", grant.trial()), Field.hidden("site", grant.site() == null ? "" : grant.site())))
        </div>
      @else
        <p class="empty">None yet, so this user sees no trial.</p>
      @endfor
    </section>
    <section class="card">
      <h2>Grant a role</h2>
      @template.part.form(frame = frame, form = form)
    </section>
  </div>
  @if(frame.user().administersAll())
    <div class="pair">
    <section class="card">
      <h2>Email@if(user.email() != null && !user.wantsRoutineMail())<small>This user has turned routine mail off.</small>@endif</h2>
      @template.part.form(frame = frame, form = emailForm)
    </section>
    @if(user.identity() != null)
      <section class="card">
        <h2>Single sign-on</h2>
        <p>Linked to <code>${user.identity().subject()}</code> at <code>${user.identity().issuer()}</code>.</p>
        @template.part.button(frame = frame, form = Form.of(frame.path(), "Unlink", Field.hidden("operation", "unlink")))
      </section>
    @elseif(linkForm != null)
      <section class="card">
        <h2>Single sign-on<small>Ask ${user.fullName()} to sign in once and to send you the identifier that Titrate shows them.</small></h2>
        @template.part.form(frame = frame, form = linkForm)
      </section>
    @endif
  </div>
  <section class="card">
      <h2>API tokens</h2>
      @template.account.tokens(frame = frame, tokens = tokens)
    </section>
  @endif
`)
