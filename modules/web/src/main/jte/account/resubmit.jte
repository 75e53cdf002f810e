@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@param Frame frame
@param Form form
@template.part.frame(frame = frame, slim = true, content = @`
<section class="card" id="resubmit">
  <h1>${frame.title()}</h1>
  <p>You are confirmed as ${frame.user().fullName()}. If this page does not move on by itself, press Finish.</p>
  @template.part.form(frame = frame, form = form)
</section>
`)
