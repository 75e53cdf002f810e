@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import java.util.List
@import org.titrate.trial.protocol.Protocol
@import org.titrate.web.layout.*
@param Frame frame
@param Protocol protocol
@param List<String> before
@param List<String> warnings
@param Form form
@param String cancel
!{List<String> words = protocol.inWords();}
!{List<String> dropped = before.stream().filter(old -> !words.contains(old)).toList();}
@template.part.frame(frame = frame, slim = true, content = @`
  <h1>${frame.title()}<small>Nothing is recorded yet.</small></h1>
  @if(!warnings.isEmpty())
    <section class="findings warning">
      <b>Think again about these before you go on</b>
      <ul>@for(String warning : warnings)<li>${warning}</li>@endfor</ul>
    </section>
  @endif
  <section class="card prose">
    <h2>${protocol.title()}</h2>
    @for(String paragraph : words)
      @if(before.contains(paragraph))<p>${paragraph}</p>@else<p class="notice warn"><strong>New.</strong> ${paragraph}</p>@endif
    @endfor
  </section>
  @if(!dropped.isEmpty())
    <section class="card prose">
      <h2>No longer so</h2>
      @for(String paragraph : dropped)<p class="muted">${paragraph}</p>@endfor
    </section>
  @endif
  <section class="card">@template.part.form(frame = frame, form = form, cancel = cancel)</section>
`)
