@import org.titrate.web.workbench.DesignDraft
@import org.titrate.web.workbench.DesignPage
@import org.titrate.web.workbench.PathwayStep
@param DesignDraft draft
@param DesignPage.Preview preview
@param PathwayStep pathways
<%-- These buttons post the design's form, so that whatever was typed into it is saved first. --%>
<section class="card prose" id="words">
  <h2>The design in words</h2>
  @for(String paragraph : preview.words())<p>${paragraph}</p>@endfor
</section>
<section class="card" id="warnings">
  <h2>Warnings<small>Settings and early decisions that a safety committee might question. In an example such as 1NNT, the number is the dose level and each letter a patient: T had a DLT, E a response, B both and N neither.</small></h2>
  @if(preview.warnings().isEmpty())
    <p class="empty">The check found nothing to warn of.</p>
  @else
    <div class="findings">
      <ul class="cautions">
        @for(DesignPage.Caution warning : preview.warnings())
          <li><span>${warning.text()}</span>@if(!warning.remedy().isEmpty())<button form="design" name="remedy" value="${warning.remedy()}">Apply the remedy<span class="unseen">: ${warning.remedy()}</span></button>@endif</li>
        @endfor
      </ul>
    </div>
  @endif
</section>
<section class="card" id="pathways">
  <h2>Dose transition pathways<small>What the design would decide after each outcome of a cohort, once all of its outcomes are known. Follow one to see the cohort after it.</small></h2>
  @if(pathways == null)
    <p class="empty">The cohorts or the trial are too large to list here. Download the protocol and use <code>titrate pathways</code>.</p>
  @else
    !{PathwayStep.Branch last = pathways.opened().get(pathways.opened().size() - 1);}
    <ol class="branches opened">
      @for(PathwayStep.Branch branch : pathways.opened())
        <li>
          <div>
            ${branch.outcomes()}: <strong>${branch.decision()}</strong>
            @if(branch == last)<small>${branch.reason()}</small>@endif
            @for(String concern : branch.concerns())<span class="error">${concern}</span>@endfor
          </div>
          @if(branch != last)<button form="design" name="outcomes" value="${branch.history()}">Back to here<span class="unseen">: ${branch.outcomes()}</span></button>@endif
        </li>
      @endfor
    </ol>
    @if(!pathways.next().isEmpty())
      <h3>If cohort ${pathways.opened().size()} has</h3>
      <ul class="branches">
        @for(PathwayStep.Branch branch : pathways.next())
          <li>
            <div>
              ${branch.outcomes()}: <strong>${branch.decision()}</strong>
              @for(String concern : branch.concerns())<span class="error">${concern}</span>@endfor
            </div>
            @if(branch.goesOn())<button form="design" name="outcomes" value="${branch.history()}">Follow<span class="unseen"> ${branch.outcomes()}</span></button>@endif
          </li>
        @endfor
      </ul>
    @endif
  @endif
</section>
@if(!preview.tables().tables().isEmpty())
  <section class="card" id="tables">
    @template.part.decisionTables(decisions = preview.tables(), csv = draft.address() + "/files/decision-table.csv")
  </section>
@endif
