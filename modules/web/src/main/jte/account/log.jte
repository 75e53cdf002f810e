@import org.titrate.report.table.Table
@import org.titrate.web.layout.Frame
@param Frame frame
@param String lead
@param Table table
@param String earlier
@template.part.frame(frame = frame, content = @`
<h1>${frame.title()}<small>${lead}</small></h1>
<section class="card">
  @if(table.isEmpty())<p class="empty">Nothing yet.</p>@else @template.part.table(table)@endif
  @if(earlier != null)<div class="actions"><a class="button" href="${earlier}">Earlier</a></div>@endif
</section>
`)
