@import org.titrate.report.words.Format
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import org.titrate.web.workbench.DesignDraft
@import org.titrate.web.workbench.SimulationJob
@import org.titrate.web.workbench.SimulationRun
@param Frame frame
@param DesignDraft draft
@param SimulationRun run
@param Boolean changed
!{String home = draft.address();}
@template.workbench.frame(frame = frame, draft = draft, content = @`
  @if(run == null)
    <section class="card">
      <p class="empty">There are no results to show. <a href="${home}/simulate">Run a simulation</a>. Results are not kept when the server restarts, but the same settings and seed give the same figures again.</p>
    </section>
  @else
    !{boolean active = run.isActive();}
    !{SimulationJob job = run.job();}
    !{SimulationJob.Output output = active ? null : run.output();}
    @if(changed)<p class="notice warn">The design or the scenarios have changed since this run began. Its figures and files are of the draft as it was then. <a href="${home}/simulate">Run it again</a>.</p>@endif
    @if(active)
      <section class="card">
        <h2>${job.title()} in progress<small>You can leave this page and come back.</small></h2>
        <div id="progress">
          <progress max="${job.trials()}" value="${run.done()}" aria-label="Trials simulated"></progress>
          <p>@if(run.done() == 0)Waiting for its turn.@else${Format.grouped(run.done())} of ${Format.grouped(job.trials())} trials.@endif</p>
        </div>
        <div class="actions">
          @template.part.button(frame = frame, form = Form.of(home + "/cancel", "Cancel the run"))
          <a class="button" href="${home}/results">Refresh</a>
        </div>
      </section>
    @elseif(output == null)
      <p class="notice warn" role="status">${run.stopped()} <a href="${home}/simulate">Back to the settings</a>.</p>
    @else
      @template.workbench.figures(frame = frame, home = home, job = job, output = output)
    @endif
    <section class="card" id="files">
      <h2>Files and command line<small>Download the protocol and scenario files into one folder, and this command gives the same figures.</small></h2>
      <pre id="command">${job.command()}</pre>
      <div class="actions">
        @for(String name : run.files().keySet())<a class="button" href="${home}/results/${name}" download><span class="unseen">Download </span>${name}</a>@endfor
      </div>
    </section>
  @endif
`)
