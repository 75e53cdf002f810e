@import org.titrate.report.protocol.DecisionTables
@param DecisionTables.Page page
!{var protocol = page.content().protocol();}
@template.part.page(kind = "Decision tables", title = protocol.title(), body = @`
<header>
  <p class="kind">Decision tables</p>
  <h1>${protocol.title()}</h1>
  <p>Protocol ${protocol.trial()}, ${protocol.designKind().title()} design. Dose levels: ${String.join(", ", protocol.regimenIds())}.</p>
</header>
@template.part.list(page.content().cautions())
@for(var rules : page.content().tables())
  <section class="rules">
    <h2>${rules.title()}</h2>
    @for(var note : rules.notes())
      <p>${note}</p>
    @endfor
    @for(var table : DecisionTables.laidOut(rules))
      @template.part.table(table)
    @endfor
  </section>
@endfor
<footer>A DLT is a dose-limiting toxicity. Made by Titrate ${page.version()} from the protocol alone. Print it again after an amendment.</footer>
`)
