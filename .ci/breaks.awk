# Turns japicmp's XML report into one line for each change that breaks source or class files.
function attribute(name) {
  return match($0, " " name "=\"[^\"]*") ? substr($0, RSTART + length(name) + 3, RLENGTH - length(name) - 3) : ""
}

BEGIN { RS = "<" }

/^class / { class = attribute("fullyQualifiedName") }
/^(method|constructor|field) / { member = attribute("name"); parameters = ""; count = 0 }
/^parameter / { parameters = parameters (parameters == "" ? "" : ", ") attribute("type") }

# A member's parameters come after its changes, so those wait for the member's end.
/^compatibilityChange .*Compatible="false"/ {
  if (member == "") print class, attribute("type")
  else changes[count++] = attribute("type")
}

/^\/(method|constructor|field)>/ {
  signature = /^\/field/ ? member : member "(" parameters ")"
  for (i = 0; i < count; i++) print class "." signature, changes[i]
  member = ""
}
