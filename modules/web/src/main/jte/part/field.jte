@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Field.Kind
@param Field field
!{String id = "field-" + field.name();}
!{String hint = field.hint().isEmpty() ? null : id + "-hint";}
!{String error = field.error().isEmpty() ? null : id + "-error";}
!{String described = error == null ? hint : hint == null ? error : hint + " " + error;}
!{String invalid = error == null ? null : "true";}
@if(field.kind() == Kind.HIDDEN)
  <input type="hidden" name="${field.name()}" value="${field.value()}">
@elseif(field.kind() == Kind.ONE_OF || field.kind() == Kind.ANY_OF)
  <fieldset class="field" aria-describedby="${described}" aria-invalid="${invalid}">
    <legend>${field.label()}</legend>
    @if(hint != null)<small id="${hint}">${field.hint()}</small>@endif
    @if(error != null)<strong class="error" id="${error}">${field.error()}</strong>@endif
    @for(Field.Choice choice : field.choices())
      <label class="choice">
        <input type="${field.inputType()}" name="${field.name()}" value="${choice.value()}" required="${field.required()}" checked="${field.values().contains(choice.value())}">
        <span>${choice.label()}</span>
      </label>
    @endfor
  </fieldset>
@else
  <div class="field">
    <label for="${id}">${field.label()}@if(!field.required()) <span class="muted">(optional)</span>@endif</label>
    @if(hint != null)<small id="${hint}">${field.hint()}</small>@endif
    @if(error != null)<strong class="error" id="${error}">${field.error()}</strong>@endif
    @if(field.kind() == Kind.PARAGRAPH)
      <textarea id="${id}" name="${field.name()}" rows="3" maxlength="10000" required="${field.required()}" aria-describedby="${described}" aria-invalid="${invalid}">${field.value()}</textarea>
    @elseif(field.kind() == Kind.MENU)
      <select id="${id}" name="${field.name()}" required="${field.required()}" aria-describedby="${described}" aria-invalid="${invalid}">
        <option value="">${field.required() ? "Choose…" : "Not given"}</option>
        @for(Field.Choice choice : field.choices())
          <option value="${choice.value()}" selected="${field.values().contains(choice.value())}">${choice.label()}</option>
        @endfor
      </select>
    @else
      <input id="${id}" type="${field.inputType()}" name="${field.name()}" value="${field.value()}" required="${field.required()}" autocomplete="${field.autocomplete()}" autocapitalize="none" spellcheck="false" aria-describedby="${described}" aria-invalid="${invalid}">
    @endif
  </div>
@endif
