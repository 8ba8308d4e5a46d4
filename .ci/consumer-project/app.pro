# The program's own rules for ProGuard and R8. It has none for Coppice, since the jar must bring those.
-keep class app.UserProgram { public static void main(java.lang.String[]); }
-keep class app.Plan { *; }

# The serializers find their parts by reflection, and name optional libraries of their own.
-keep class com.fasterxml.**, tools.jackson.**, com.google.gson.**, com.esotericsoftware.**, org.objenesis.** { *; }
-dontwarn com.fasterxml.**, tools.jackson.**, com.google.gson.**, com.esotericsoftware.**, org.objenesis.**
