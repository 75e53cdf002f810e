@import org.titrate.report.table.Table
@import org.titrate.web.layout.Frame
@param Frame frame
@param Table users
@param Table unlinked
@template.part.frame(frame = frame, content = @`
<div class="heading">
  <h1>Users</h1>
  @if(frame.user().administersAll())
    <div class="actions"><a class="button primary" href="/add-user">Add a user</a></div>
  @endif
</div>
@if(!unlinked.isEmpty())
  <section class="card">
    <h2>Waiting to be linked<small>These people signed in through single sign-on. Check with each that the identifier is theirs, since a name proves nothing, then enter it on their user's page.</small></h2>
    @template.part.table(unlinked)
  </section>
@endif
<section class="card">@template.part.table(users)</section>
`)
