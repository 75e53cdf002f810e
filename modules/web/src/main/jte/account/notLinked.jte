@import org.titrate.web.layout.Frame
@param Frame frame
@param String subject
@template.part.frame(frame = frame, slim = true, content = @`
<section class="card">
  <h1>${frame.title()}</h1>
  <p>You signed in, but that account is not linked to a Titrate user. Send this identifier to your Titrate administrator, who can link it. Then sign in again.</p>
  <code class="secret">${subject}</code>
  <div class="actions"><a class="button" href="/sign-in">Back to signing in</a></div>
</section>
`)
