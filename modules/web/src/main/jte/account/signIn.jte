@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.signin.OidcSettings
@param Frame frame
@param String lead
@param Form form
@param OidcSettings oidc
@param String href
@template.part.frame(frame = frame, slim = true, content = @`
<section class="card">
  <h1>${frame.title()}</h1>
  <p>${lead}</p>
  <div class="actions"><a class="button primary" href="${href}">Sign in with ${oidc.name()}</a></div>
  <details open="${frame.fault() != null}">
    <summary>${oidc.localPasswords() ? "Use a Titrate password instead" : "Sign in as the administrator"}</summary>
    @template.part.form(frame = frame, form = form)
  </details>
</section>
`)
