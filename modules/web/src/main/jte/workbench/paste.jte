@param String label
@param String help
@param String text
@param boolean required = false
<div class="field pasted">
  <label for="pasted">${label}</label>
  <small id="pasted-hint">${help}</small>
  <textarea id="pasted" name="pasted" rows="7" spellcheck="false" required="${required}" aria-describedby="pasted-hint">${text}</textarea>
</div>
