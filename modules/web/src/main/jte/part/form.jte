@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@param Frame frame
@param Form form
@param String cancel = null
<form class="form" method="post" action="${form.action()}" enctype="${form.encoding()}">
  <input type="hidden" name="csrf" value="${frame.csrf()}">
  @for(Field field : form.fields())
    @template.part.field(field = frame.shown(field))
  @endfor
  <div class="actions">
    <button class="primary">${form.button()}</button>
    @if(cancel != null)<a class="button" href="${cancel}">Cancel</a>@endif
  </div>
</form>
