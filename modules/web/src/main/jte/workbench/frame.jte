@import java.util.List
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.web.workbench.DesignDraft
@param Frame frame
@param DesignDraft draft
@param gg.jte.Content content
!{String home = draft.address();}
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>${draft.name()}@if(!draft.note().isEmpty()) <span class="tag">${draft.note()}</span>@endif<small>A draft that only you can see. Nothing here affects a trial until you open or amend one with it.</small></h1>
    <div class="actions">
      <a class="button" href="/workbench">All drafts</a>
      <a class="button" href="${home}/delete">Delete</a>
    </div>
  </div>
  <nav class="steps" aria-label="This draft">
    @for(Link step : List.of(new Link("Design", home), new Link("Scenarios", home + "/scenarios"), new Link("Simulate", home + "/simulate"), new Link("Results", home + "/results"), new Link("Open or amend", home + "/open")))
      <a href="${step.href()}" aria-current="${frame.current(step)}">${step.label()}</a>
    @endfor
  </nav>
  ${content}
`)
