@import java.util.List
@import org.titrate.report.simulation.ScenarioCurves
@import org.titrate.web.workbench.ScenarioGrid
@param ScenarioGrid.Entry entry
@param int index
@param List<String> regimens
@param boolean mtd
@param double bound
!{String id = "s" + index;}
!{boolean blank = entry.cells().isEmpty();}
<section class="card${blank ? " unprinted" : ""}" aria-labelledby="${id}-title">
  <div class="heading">
    <h2 id="${id}-title">${blank ? "New scenario" : "Scenario " + (index + 1)}</h2>
    @if(!blank)<div class="actions"><button name="action" value="remove-${index}">Remove<span class="unseen"> scenario ${index + 1}</span></button></div>@endif
  </div>
  <div class="pair lopsided">
    <div class="stack">
      <div class="fields">
        <div class="field">
          <label for="${id}-name">Name</label>
          <input id="${id}-name" type="text" name="${id}.name" value="${entry.cell("name")}" autocomplete="off" aria-invalid="${entry.faultyCell().equals("name") ? "true" : null}">
        </div>
        <div class="field">
          <label for="${id}-optimal">${mtd ? "MTD" : "Optimal dose"}</label>
          <select id="${id}-optimal" name="${id}.optimal">
            <option value="">None</option>
            @for(int i = 0; i < regimens.size(); i++)<option value="${i}" selected="${entry.cell("optimal").equals(String.valueOf(i))}">${regimens.get(i)}</option>@endfor
          </select>
        </div>
      </div>
      @if(!entry.error().isEmpty())<strong class="error" id="${id}-error">${entry.error()}</strong>@endif
      <div class="scroll">
        <table class="scenario-grid">
          <thead><tr><td></td>@for(String regimen : regimens)<th scope="col">${regimen}</th>@endfor</tr></thead>
          <tbody>
            @for(String row : List.of("toxicity", "efficacy", "correct"))
              !{String heading = row.equals("toxicity") ? "DLT rate" : row.equals("efficacy") ? "Response rate" : "Correct";}
              <tr>
                <th scope="row">${heading}</th>
                @for(int i = 0; i < regimens.size(); i++)
                  !{String cell = row + "." + i;}
                  !{boolean faulty = entry.faultyCell().equals(cell);}
                  <td><label><span class="unseen">${heading} on ${regimens.get(i)}</span>
                    @if(row.equals("correct"))
                      <input type="checkbox" name="${id}.${cell}" value="yes" checked="${!entry.cell(cell).isEmpty()}">
                    @else
                      <input type="text" inputmode="decimal" size="3" name="${id}.${cell}" value="${entry.cell(cell)}" autocomplete="off" aria-invalid="${faulty ? "true" : null}" aria-describedby="${faulty ? id + "-error" : null}">
                    @endif
                  </label></td>
                @endfor
              </tr>
            @endfor
          </tbody>
        </table>
      </div>
    </div>
    @if(entry.scenario() != null)
      @template.workbench.chart(new ScenarioCurves(entry.scenario(), regimens, mtd).chart(entry.scenario().hasEfficacy(), bound))
    @else
      <p class="empty">Its curves are drawn here when you save it with a rate for every dose level.</p>
    @endif
  </div>
</section>
