module org.example.capital {
    requires org.aep4j;
}
