# The program's own rules for ProGuard. It has none for Coppice, since the jar must bring those.
-keep class app.UserProgram { public static void main(java.lang.String[]); }

# Jackson and Gson find their parts by reflection, and name optional libraries of their own.
-keep class com.fasterxml.**, tools.jackson.**, com.google.gson.** { *; }
-dontwarn com.fasterxml.**, tools.jackson.**, com.google.gson.**
