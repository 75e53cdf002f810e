@import org.titrate.web.layout.Frame
@param Frame frame
@param String provider
@param String href
@template.part.frame(frame = frame, slim = true, content = @`
<section class="card">
  <h1>${frame.title()}</h1>
  <p>Nothing is recorded yet. Sign in again with ${provider}, and Titrate will then finish what you asked for.</p>
  <div class="actions"><a class="button primary" href="${href}">Continue</a></div>
</section>
`)
