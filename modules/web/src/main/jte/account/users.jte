@import org.titrate.report.table.Table
@import org.titrate.web.layout.Frame
@param Frame frame
@param Table users
@template.part.frame(frame = frame, content = @`
<div class="heading">
  <h1>Users</h1>
  @if(frame.user().administersAll())
    <div class="actions"><a class="button primary" href="/add-user">Add a user</a></div>
  @endif
</div>
<section class="card">@template.part.table(users)</section>
`)
