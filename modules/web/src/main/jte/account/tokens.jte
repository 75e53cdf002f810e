@import org.titrate.report.words.Format
@import org.titrate.web.layout.Field
@import org.titrate.web.layout.Form
@import org.titrate.web.layout.Frame
@import java.time.Instant
@import java.util.List
@import org.titrate.web.account.Token
@import org.titrate.web.layout.*
@param Frame frame
@param List<Token> tokens
@if(tokens.isEmpty())
  <p class="empty">No tokens.</p>
@else
  <table class="rows middle">
    <thead><tr><th scope="col">Token</th><th scope="col">Made</th><th scope="col">Expires</th><th scope="col">State</th><th scope="col"><span class="unseen">Action</span></th></tr></thead>
    <tbody>
    @for(Token token : tokens)
      !{String state = token.stateAt(Instant.now());}
      <tr>
        <th scope="row">${token.label()}<small>${token.id()}</small></th>
        <td data-label="Made">${Format.utc(token.createdAt())}</td>
        <td data-label="Expires">${Format.utc(token.expiresAt())}</td>
        <td data-label="State"><span class="tag${state.equals("active") ? " good" : ""}">${state}</span></td>
        <td>
          @if(state.equals("active"))
            @template.part.button(frame = frame, about = token.label(), form = Form.of(frame.path(), "Revoke", Field.hidden("operation", "revoke-token"), Field.hidden("token", token.id())))
          @endif
        </td>
      </tr>
    @endfor
    </tbody>
  </table>
@endif
