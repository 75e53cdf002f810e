@import java.util.Map
@import org.titrate.web.workbench.FormPart
@param FormPart group
@param Map<String, String> errors
@if(!group.key().isEmpty() && errors.containsKey(group.key()))<strong class="error" id="field-${group.key()}">${errors.get(group.key())}</strong>@endif
<div class="fields">
  @for(FormPart part : group.parts())
    @if(part.field() != null)
      @template.part.field(field = part.field().refused(errors.getOrDefault(part.key(), "")))
    @else
      <fieldset class="field-group${part.row() ? " entry" : ""}">
        <legend>${part.title()}</legend>
        @if(!part.help().isEmpty())<small>${part.help()}</small>@endif
        @template.workbench.fields(group = part, errors = errors)
      </fieldset>
    @endif
  @endfor
</div>
