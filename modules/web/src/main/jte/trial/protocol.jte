@import org.titrate.report.protocol.DecisionTables
@import org.titrate.report.words.Glossary
@import org.titrate.web.layout.Frame
@import org.titrate.web.layout.Link
@import org.titrate.trial.command.Role
@import org.titrate.web.access.TrialAccess
@import org.titrate.web.layout.*
@param Frame frame
@param TrialAccess access
!{String home = Link.trial(access.trial());}
@template.part.frame(frame = frame, content = @`
  <div class="heading">
    <h1>Protocol<small>The design in force, in words.</small></h1>
    <div class="actions">
      <a class="button" href="${home}/protocol.json">Download</a>
      @if(access.holds(Role.STATISTICIAN))<a class="button primary" href="${home}/amend">Amend</a>@endif
    </div>
  </div>
  <section class="card prose">
    @for(String paragraph : access.status().protocolInForce().inWords())<p>${paragraph}</p>@endfor
    <small>${Glossary.explain(String.join(" ", access.status().protocolInForce().inWords()))}</small>
  </section>
  !{DecisionTables decisions = DecisionTables.of(access.status().protocolInForce());}
  @if(!decisions.tables().isEmpty())
    <section class="card">
      @template.part.decisionTables(decisions = decisions, csv = home + "/decision-table.csv")
    </section>
  @endif
`)
